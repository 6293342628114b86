# After changing proto/, run in this folder: PATH=../dev/node_modules/.bin:$PATH buf generate
version: v2
inputs:
  - directory: proto
plugins:
  - local: protoc-gen-es
    out: src/generated
    opt: target=ts,erasable_syntax=true
