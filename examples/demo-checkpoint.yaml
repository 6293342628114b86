# The metadata of a made-up model, laid out as in an Anemoi checkpoint.
config:
  data:
    timestep: 6h
    diagnostic: [tp]
    forcing: [lsm]
dataset:
  variables: [2t, msl, tp, lsm, t_500, t_850, z_500, z_850]
  variables_metadata:
    2t: { mars: { param: 2t, levtype: sfc } }
    msl: { mars: { param: msl, levtype: sfc } }
    tp: { mars: { param: tp, levtype: sfc } }
    lsm: { mars: { param: lsm, levtype: sfc }, constant_in_time: true }
    t_500: { mars: { param: t, levtype: pl, levelist: 500 } }
    t_850: { mars: { param: t, levtype: pl, levelist: 850 } }
    z_500: { mars: { param: z, levtype: pl, levelist: 500 } }
    z_850: { mars: { param: z, levtype: pl, levelist: 850 } }
