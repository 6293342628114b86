import { count, QubeflowError } from "@qubeflow/errors";
import { canonicalDefinition, invalidGrid, MOST_POINTS } from "./check.ts";
import { type GridDefinition, hasRows, isProjected, type Scanning } from "./definition.ts";
import { identityOf } from "./identity.ts";
import { definitionNamed, detailsOf, nameOf } from "./names.ts";
import { type Positions, positionsOf } from "./positions.ts";
import { type GridProjection, type GridRotation, projectionOf, rotationOf } from "./projection.ts";
import { countPoints, type GridRow, isPeriodic, rowCount, rowsOf } from "./rows.ts";
import { storageIndex } from "./scanning.ts";

/** Grids in use, by their JSON, so that the fields of a file share one set of positions. */
const inUse = new Map<string, WeakRef<Grid>>();
const MOST_REMEMBERED = 256;
const USUAL_SCANNING: Scanning = Object.freeze({});

function sizeOf(definition: GridDefinition): number {
  if (hasRows(definition)) return countPoints(definition);
  if (isProjected(definition)) return definition.nx * definition.ny;
  if (definition.kind === "sh") return (definition.truncation + 1) * (definition.truncation + 2);
  return definition.kind === "points" ? definition.latitudes.length : definition.size;
}

/**
 * Where the values of a field lie. Immutable and cheap to make: positions are computed on first use.
 * @example Grid.named("O96").latitudes()
 */
export class Grid {
  /**
   * The checked JSON form. Switch on its `kind` for the parameters.
   * @internal
   */
  readonly definition: GridDefinition;
  /** The number of values. */
  readonly size: number;
  /** The points in a row and in a column, where the grid is a rectangle. */
  readonly shape: { readonly nx: number; readonly ny: number } | undefined;
  /**
   * The order of the values.
   * @internal
   */
  readonly scanning: Scanning;
  #id: string | undefined;
  #rows: readonly GridRow[] | undefined;
  #rotation: GridRotation | undefined;
  #projection: GridProjection | undefined;
  #positions: Positions | undefined;

  private constructor(definition: GridDefinition) {
    this.definition = definition;
    this.size = sizeOf(definition);
    if (this.size < 1 || this.size > MOST_POINTS) {
      throw invalidGrid(`it has ${count(this.size, "point")}, and must have from 1 to ${count(MOST_POINTS, "point")}`);
    }
    this.shape = "nx" in definition ? { nx: definition.nx, ny: this.size / definition.nx } : undefined;
    this.scanning = ("scanning" in definition && definition.scanning) || USUAL_SCANNING;
  }

  /**
   * The grid that a definition describes; the inverse of `toJSON`.
   * @example Grid.fromJSON({ kind: "regular_ll", nx: 41, ny: 31, north: 65, south: 35, west: -10, east: 30 })
   */
  static fromJSON(definition: GridDefinition): Grid {
    const canonical = canonicalDefinition(definition);
    if (canonical.kind === "points") return new Grid(canonical);
    const text = JSON.stringify(canonical);
    let grid = inUse.get(text)?.deref();
    if (!grid) {
      if (inUse.size >= MOST_REMEMBERED) inUse.clear();
      grid = new Grid(canonical);
      inUse.set(text, new WeakRef(grid));
    }
    return grid;
  }

  /**
   * A global grid by its name: octahedral `"O96"`, classic reduced `"N320"`, regular Gaussian `"F80"`,
   * west-east and south-north increments `"0.25/0.25"`, or spherical harmonics `"T63"`.
   */
  static named(name: string): Grid {
    return Grid.fromJSON(definitionNamed(name));
  }

  /** A grid of any points, in degrees. The arrays are copied. */
  static fromPoints(latitudes: ArrayLike<number>, longitudes: ArrayLike<number>): Grid {
    return Grid.fromJSON({ kind: "points", latitudes, longitudes });
  }

  /** The family of the grid. A rotated grid has the kind of the plain one, and a `rotation` in its JSON form. */
  get kind(): GridDefinition["kind"] {
    return this.definition.kind;
  }

  /**
   * The kind as ecCodes' key `gridType` has it, which names rotated grids apart: `rotated_ll`.
   * @internal
   */
  get gridType(): string {
    if (!this.rotation) return this.kind === "points" ? "unstructured_grid" : this.kind;
    return this.kind.replace("regular_", "rotated_").replace("reduced_", "reduced_rotated_");
  }

  /** A short label, such as `O96` or `0.25/0.25`. It leaves out the area, the rotation and the scanning. */
  get name(): string {
    return nameOf(this.definition);
  }

  /**
   * A text that two grids share exactly when they are equal: a key for maps and caches.
   * @internal
   */
  get id(): string {
    this.#id ??= identityOf(this.definition);
    return this.#id;
  }

  /**
   * Whether the grid has rows of latitude that go right round the globe.
   * @internal
   */
  get isPeriodic(): boolean {
    return hasRows(this.definition) && isPeriodic(this.definition);
  }

  /**
   * The rows of a latitude-longitude or Gaussian grid, always north to south and each west to east, with where their
   * values are stored. Undefined for other kinds, and where alternating columns leave a row no even stride.
   * @internal
   */
  get rows(): readonly GridRow[] | undefined {
    if (!hasRows(this.definition) || (this.scanning.columnsFirst && this.scanning.alternating)) return undefined;
    this.#rows ??= rowsOf(this.definition);
    return this.#rows;
  }

  /**
   * The rotated frame, if the grid has one.
   * @internal
   */
  get rotation(): GridRotation | undefined {
    if (!hasRows(this.definition) || !this.definition.rotation) return undefined;
    this.#rotation ??= rotationOf(this.definition.rotation);
    return this.#rotation;
  }

  /**
   * The map on which a projected grid is regular.
   * @internal
   */
  get projection(): GridProjection | undefined {
    if (!isProjected(this.definition)) return undefined;
    this.#projection ??= projectionOf(this.definition);
    return this.#projection;
  }

  /**
   * Where the value of a point is stored. Columns count from the west (or left), rows from the north (or top).
   * @throws {QubeflowError} `INVALID_ARGUMENT` if the grid has no such point.
   */
  indexOf(column: number, row: number): number {
    const { shape } = this;
    const line = shape ? undefined : this.rows?.[row];
    const columns = shape ? (row >= 0 && row < shape.ny ? shape.nx : 0) : (line?.count ?? 0);
    if (column >= 0 && column < columns && Number.isInteger(column) && Number.isInteger(row)) {
      if (shape) return storageIndex(shape.nx, shape.ny, this.scanning, column, row);
      if (line) return line.offset + column * line.stride;
    }
    const rows = shape?.ny ?? (hasRows(this.definition) ? rowCount(this.definition) : 0);
    const message = `The grid ${this}, with ${count(rows, "row")}, has no point in column ${column} of row ${row}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message, { column, row });
  }

  /**
   * The geographic latitude of each point, in the order of the values. The array is shared: do not change it.
   * @throws {QubeflowError} `GRID_HAS_NO_POSITIONS` for spherical harmonics and unstructured grids.
   */
  latitudes(): Float64Array {
    this.#positions ??= positionsOf(this);
    return this.#positions.latitudes;
  }

  /** As `latitudes`. Longitudes run on from the western bound; from -180 if rotated; from 0 if projected. */
  longitudes(): Float64Array {
    this.#positions ??= positionsOf(this);
    return this.#positions.longitudes;
  }

  /** Whether the definitions agree, to a millionth of a degree and whole turns of longitude. */
  equals(other: Grid): boolean {
    return this === other || (other instanceof Grid && this.size === other.size && this.id === other.id);
  }

  /** The definition, with defaults left out. `Grid.fromJSON` makes the grid again. */
  toJSON(): GridDefinition {
    const { definition } = this;
    if (definition.kind !== "points") return definition;
    return {
      ...definition,
      latitudes: Array.from(definition.latitudes),
      longitudes: Array.from(definition.longitudes),
    };
  }

  /** Its name and size, and its area, rotation and scanning where the name does not say them. */
  toString(): string {
    const size = count(this.size, this.kind === "sh" ? "coefficient" : "point");
    return `${this.name} (${[size, ...detailsOf(this.definition)].join(", ")})`;
  }
}

Object.defineProperty(Grid.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value(this: Grid): string {
    return `Grid ${this}`;
  },
});
