import { type Field, FieldList, fromSource, Qube } from "qubeflow";
import { extract, extractFeature } from "qubeflow/features";
import { expect, test } from "vitest";
import { fieldsOf, valuesOf } from "./samples.ts";

const FIELDS = ["levtype=sfc, param=2t/msl", "levtype=pl, param=t, level=500/850"].flatMap((part) =>
  fieldsOf(`class=od, date=20250101, time=0, number=1/2/3, step=0/6/12, ${part}`),
);
const feature = { type: "timeseries", points: [[50, 10]], range: { start: 6, end: 48 } };

/** The class and the date are known only to the Fields. */
function forecast(loaded: unknown[] = []) {
  const list = new FieldList(FIELDS);
  return fromSource(
    (coords): Field => {
      loaded.push(coords);
      return list.pick(coords);
    },
    Qube.fromDatacubes(FIELDS.map(({ keys }) => keys)).removeByKey(["class", "date"]),
  );
}

test("the operator gives what extract gives, and computes only the fields that it needs", async () => {
  const loaded: unknown[] = [];
  const request = { class: "od", date: "2025-01-01", param: 130, levelist: 850, number: "1/2", feature };
  const results = await forecast(loaded).pipe(extractFeature(request)).run();
  expect(results.get()).toEqual(await extract(FIELDS, request));
  expect(valuesOf(results.get(), "t")).toEqual([
    [1856, 1862],
    [2856, 2862],
  ]);
  expect(loaded).toHaveLength(4);
});

test("it takes statistics, and says what they are", async () => {
  const results = await forecast()
    .mean("number")
    .pipe(extractFeature({ param: "2t", feature }))
    .run();
  expect(valuesOf(results.get())).toEqual([[2006, 2012]]);
  expect(results.get().coverages[0]["mars:metadata"].statistic).toBe("mean");
});

test("extract takes Results, whose coordinates count as keys", async () => {
  const results = await forecast().select({ param: "2t", number: 2 }).assignCoords({ param: "skt" }).run();
  expect(valuesOf(await extract(results, { feature }), "skt")).toEqual([[2006, 2012]]);
});

test("mistakes show as early as they can", async () => {
  expect(() => extractFeature({ step: 6, feature })).toThrow("over-specified");
  expect(() => forecast().pipe(extractFeature({ param: "2t", number: "1/to/5", feature }))).toThrow(
    "Missing:\nnumber=4/5",
  );
  expect(() => forecast().pipe(extractFeature({ param: "2t", feature }))).toThrow(
    'does not say which number (1, 2, 3) it means. Add it to the request, with labels or as "all"',
  );
  expect(() => extractFeature({ feature }, { signal: AbortSignal.abort() } as never)).toThrow('has no option "signal"');
  await expect(extract(forecast() as never, { feature })).rejects.toThrow("Use action.pipe(extractFeature(request))");
  await expect(
    forecast()
      .pipe(extractFeature({ class: "rd", param: "2t", number: 1, feature }))
      .run(),
  ).rejects.toThrow("class=rd");
  const numbers = fromSource(() => 1, { step: [6] });
  await expect(
    numbers.pipe(extractFeature({ feature }) as never as (action: typeof numbers) => typeof numbers).run(),
  ).rejects.toThrow("takes Fields, not 1");
});
