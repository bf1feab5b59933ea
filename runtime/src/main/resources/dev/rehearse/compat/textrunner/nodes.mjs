// Text-Runner's flat syntax tree: a node, and a list of nodes with the helpers that actions use.

export class Node {
  /** @param {{type: string, tag: string, content: string, attributes: Record<string, string>}} data
   * @param {import("./paths.mjs").Location} location */
  constructor({ type, tag, content, attributes }, location) {
    this.type = type;
    this.tag = tag;
    this.content = content;
    this.attributes = attributes;
    this.location = location;
  }

  isOpeningNode() {
    return this.type.endsWith("_open");
  }

  isClosingNode() {
    return this.type.endsWith("_close");
  }

  endType() {
    return this.type.replace(/_open$/, "_close");
  }

  htmlLinkTarget() {
    return this.attributes.href ?? null;
  }
}

/** The older manual calls italic text `emphasized`. @param {Node} node @param {string[]} types */
const isOf = (node, types) =>
  types.flat().some((type) => [type, `${type === "emphasized" ? "em" : type}_open`].includes(node.type));

/** @extends {Array<Node>} */
export class NodeList extends Array {
  /** @param {Node[]} nodes */
  static #of(nodes) {
    return /** @type {NodeList} */ (NodeList.from(nodes));
  }

  text() {
    return [...this]
      .map((node) => node.content)
      .filter(Boolean)
      .join(" ");
  }

  /** @param {Node} node */
  textInNode(node = this[0]) {
    return [...this.nodesFor(node)].map((part) => part.content).join("");
  }

  /** @param {string[]} types */
  textInNodeOfType(...types) {
    return this.textInNode(this.nodeOfTypes(...types));
  }

  /** @param {string[]} types */
  textInNodeOfTypes(...types) {
    return this.nodesFor(this.nodeOfTypes(...types)).text();
  }

  /** @param {string[]} types */
  textInNodesOfType(...types) {
    return [...this.nodesOfTypes(...types)].map((node) => this.textInNode(node));
  }

  /** @param {string[]} types */
  nodeOfTypes(...types) {
    const found = this.nodesOfTypes(...types);
    if (found.length === 1) return found[0];
    const wanted = types
      .flat()
      .map((type) => `'${type}'`)
      .join(" or ");
    throw new Error(
      found.length === 0
        ? `Found no nodes of type ${wanted} in this region. It has: ${[...new Set(this.nodeTypes())].join(", ")}.`
        : `Found ${found.length} nodes of type ${wanted} in this region, but the action needs exactly one.`,
    );
  }

  /** @param {string[]} types */
  nodesOfTypes(...types) {
    return NodeList.#of([...this].filter((node) => isOf(node, types)));
  }

  /** From an opening node to the node that closes it. @param {Node} node */
  nodesFor(node) {
    const start = this.indexOf(node);
    if (start < 0) throw new Error("That node is not in this list.");
    let end = start + 1;
    for (let depth = node.isOpeningNode() ? 1 : 0; depth > 0 && end < this.length; end++) {
      if (this[end].type === node.type) depth++;
      else if (this[end].type === node.endType()) depth--;
    }
    return NodeList.#of(this.slice(start, end));
  }

  /** @param {string} type */
  hasNodeOfType(type) {
    return this.some((node) => isOf(node, [type]));
  }

  nodeTypes() {
    return [...this].map((node) => node.type);
  }
}
