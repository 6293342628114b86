export { answerCall as default } from "@qubeflow/server";
