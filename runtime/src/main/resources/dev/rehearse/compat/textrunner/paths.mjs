// Text-Runner's path objects.
import path from "node:path";

class AnyPath {
  /** @param {string} value */
  constructor(value) {
    this.value = value.replaceAll("\\", "/");
  }

  unixified() {
    return this.value;
  }

  platformified() {
    return this.value.replaceAll("/", path.sep);
  }

  toString() {
    return this.platformified();
  }
}

export class DirPath extends AnyPath {
  /** @param {string[]} parts */
  joinStr(...parts) {
    return path.join(this.platformified(), ...parts);
  }
}

export class FilePath extends AnyPath {
  directory() {
    return new DirPath(path.posix.dirname(this.value));
  }
}

export class Location {
  /** @param {DirPath} sourceDir @param {FilePath} file relative to `sourceDir` @param {number} line */
  constructor(sourceDir, file, line) {
    this.sourceDir = sourceDir;
    this.file = file;
    this.line = line;
  }

  absoluteFilePath() {
    return new FilePath(this.sourceDir.joinStr(this.file.platformified()));
  }

  /** @param {number} line */
  withLine(line) {
    return new Location(this.sourceDir, this.file, line);
  }

  /** @param {FilePath} file */
  withFile(file) {
    return new Location(this.sourceDir, file, this.line);
  }
}
