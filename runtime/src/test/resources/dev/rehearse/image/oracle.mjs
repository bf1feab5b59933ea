// Prints pixelmatch's count for each pair of pictures in a folder, at each threshold.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const fromConfig = createRequire(`${process.cwd()}/`);
const { default: pixelmatch } = await import(fromConfig.resolve("pixelmatch"));
/** @type {{PNG: {sync: {read(file: Buffer): {data: Buffer, width: number, height: number}}}}} */
const { PNG } = fromConfig("pngjs");
const [folder, pairs, thresholds] = process.argv.slice(2);
for (let pair = 0; pair < Number(pairs); pair++) {
  const [a, b] = ["a", "b"].map((side) => PNG.sync.read(readFileSync(`${folder}/${pair}${side}.png`)));
  for (const threshold of thresholds.split(",")) {
    const count = pixelmatch(a.data, b.data, undefined, a.width, a.height, { threshold: Number(threshold) });
    console.log(`${pair} ${threshold} ${count}`);
  }
}
