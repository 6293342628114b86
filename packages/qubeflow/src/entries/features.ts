/**
 * Feature extraction: time series, profiles, trajectories, polygons and boxes, as CoverageJSON or CSV.
 * @module
 */
export {
  type CoverageCollection,
  type ExtractOptions,
  extract,
  extractFeature,
  type FeatureAnswer,
  type FeatureInput,
  type FeatureRequest,
} from "@qubeflow/features";
