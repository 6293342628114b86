/**
 * Regridding: interpolation between grids, spectral transforms, wind and derivatives.
 * @module
 */
export { type RegridOptions, regrid, regridField, regridFields } from "@qubeflow/regrid";
