export {
  type Datacube,
  type Identifier,
  type Label,
  type Metadata,
  Qube,
  QubeBuilder,
  type QubeChild,
  type QubeJSON,
  type Query,
} from "@qubeflow/qubed-ts";
