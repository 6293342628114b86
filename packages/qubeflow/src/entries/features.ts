export {
  type Answer,
  type CoverageCollection,
  type ExtractOptions,
  extract,
  extractFeature,
  type FeatureRequest,
  type FeatureSource,
} from "@qubeflow/features";
