packages: ["packages/*"]
# Test tools live in packages/dev, so that an install from git does not fetch them. Hoisting makes them work everywhere.
publicHoistPattern: ["vitest", "@biomejs/biome", "fast-check", "tslab", "ajv", "graphology-dag", "@types/*"]
