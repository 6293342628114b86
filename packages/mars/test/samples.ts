import { Qube } from "qubeflow";

const common = { class: "od", date: 20250131, time: "0000" };

/** Five fields, which every sample names in its own format. */
export const FIELDS: Qube = Qube.fromDatacubes([
  { ...common, levtype: "sfc", step: "90m", param: 167 },
  { ...common, levtype: "pl", step: 6, levelist: [500, 850], param: [129, 130] },
]);

const HEADER = "Listing for request\nlist,\n\tclass=od,\n\tdate=20250131\n\n\n";
const PORCELAIN = `{class=od,date=20250131}{levtype=sfc}{time=0000,step=1h30m,levelist=,param=167.128}
{class=od,date=20250131}{levtype=pl}{time=0000,step=6,levelist=500,param=129}
{class=od,date=20250131}{levtype=pl}{time=0000,step=6,levelist=500,param=130}
{class=od,date=20250131}{levtype=pl}{time=0000,step=6,levelist=850,param=129}
{class=od,date=20250131}{levtype=pl}{time=0000,step=6,levelist=850,param=130}
`;
const COMPACT = `class=od,date=20250131,levtype=sfc,time=0000,step=1h30m,param=167
class=od,date=20250131,levtype=pl,time=0000,step=6,levelist=500/850,param=129/130
`;
const asTexts = [...FIELDS.identifiers()].map((field) =>
  Object.fromEntries(Object.entries(field).map(([key, label]) => [key, String(label)])),
);

export const SAMPLES: Readonly<Record<string, string>> = {
  "fdb list": HEADER + PORCELAIN,
  "fdb list --porcelain": PORCELAIN,
  "fdb list --compact": `${HEADER}${COMPACT}Entries       : 5\nTotal         : 5 (5 bytes)\n`,
  "fdb list --compact --porcelain": COMPACT,
  "an older fdb list --compact": HEADER + COMPACT.replace(/^class/gm, "retrieve,class"),
  "fdb list --json": `${JSON.stringify(asTexts.map((field) => ({ ...field, domain: "" })))}\n`,
  "mars list": `class=od,date=2025-01-31,time=00:00:00
 levtype=sfc,step=90m,param=167
 levtype=pl,step=6
  levelist=500,param=129/130
  levelist=850,param=130/129
`,
  "an index": asTexts.map((field, at) => `${JSON.stringify({ ...field, _offset: at * 9, _length: 9 })}\n`).join(""),
  "an index saved as one array": JSON.stringify(
    asTexts.map((field, at) => ({ ...field, class: " OD ", _offset: at, _length: 1 })),
  ),
  "mars list in capitals": COMPACT.toUpperCase(),
  constraints: `[
 {"class": ["od"], "date": ["2025-01-31"], "time": ["0000"], "levtype": ["sfc"], "step": ["90m"], "levelist": [], "param": ["167"]},
 {"class": ["od"], "date": ["2025-01-31/2025-01-31"], "time": ["0000"], "levtype": ["pl"], "step": ["6"], "levelist": ["500", "850"], "param": ["129", "130"]}
]
`,
  "MARS requests": `# Two requests
retrieve, class=od, date=2025-01-31, time=0, levtype=sfc, step=90m, param=2t
retrieve,
  class=od, date=20250131, time=00,
  levtype=pl, step=6, levelist=500/to/850/by/350, param=z/t, target="out.grib"
`,
  "JSON requests": `[{"class": "od", "date": "2025-01-31", "time": 0, "levtype": "sfc", "step": "90m", "param": "2t"},
 {"class": "od", "date": 20250131, "time": 0, "levtype": "pl", "step": 6, "levelist": "500/850", "param": ["z", "t"]}]
`,
  "YAML requests": `class: od
date: 2025-01-31
time: 00:00
levtype: sfc
step: 90m
param: 2t
---
{ class: od, date: 20250131, time: 0000, levtype: pl, step: 6, levelist: [500, 850], param: z/t }
`,
};

export const SCHEMA = `# Types
date: Date; time: Time; step: Step; expver: Expver; levelist: Double; param: Param;

[ class=od/rd, expver, stream=!mnth/moda, date, time, domain?g
    [ type=pf, levtype, grid- [ step, number, levelist?, param ]]
    [ type, levtype: First3   [ step?0, levelist?, param ]]
]
[ class=d1, date: Year [ date: Month, type [ date: Date, param ]]]
[ class, stream [ type=cl, date: ClimateMonth [ param ]]]
`;
