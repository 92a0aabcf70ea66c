import { kendallTau } from '../statistics/ranks.ts';
import { pairSampleOf, selectPair } from './fit-pair.ts';
import { advancePair } from './pair-copula.ts';
import { type Edge, outputSlot, type Vine } from './vine.ts';

export interface VineOptions {
  isDynamic: boolean;
  /** Pairs in later trees are taken as independent. */
  trees: number;
}

/** A variable, or an edge of the tree before. */
interface Node {
  /** Its one or two variables, each with the slot of its rank given all the node's others. */
  ends: { variable: number; slot: number }[];
  /** Its first parent's and then one more, which is an order that they can be drawn in. */
  variables: number[];
  /** The nodes that it joins. Variables count as all hanging from one root. */
  parents: (Node | 'root')[];
}

/**
 * Dißmann's selection: each tree is the spanning tree with the largest sum of |τ|, and its copulas
 * give the next tree's ranks. `ranks` is by variable, then by day. The vine ends run through them.
 */
export function fitVine(ranks: readonly Float64Array[], { isDynamic, trees }: VineOptions): Vine {
  const slots = [...ranks];
  const edges: Edge[] = [];
  let tree = 1;
  let nodes = ranks.map((_, variable): Node => ({
    ends: [{ variable, slot: variable }],
    variables: [variable],
    parents: ['root'],
  }));

  const strengthOf = (first: Node, second: Node): number => {
    if (!first.parents.some((parent) => second.parents.includes(parent))) return -Infinity;
    if (tree > trees) return 0;
    const { u, v } = pairSampleOf(
      slots[endOf(first, second).slot],
      slots[endOf(second, first).slot],
    );
    return Math.abs(kendallTau(u, v));
  };
  const join = ([first, second]: [Node, Node]): Node => {
    let ends = [endOf(first, second), endOf(second, first)];
    const [u, v] = ends.map(({ slot }) => slots[slot]);
    const given = first.variables.filter((variable) => second.variables.includes(variable));
    const copula = tree <= trees ? selectPair(pairSampleOf(u, v), isDynamic) : undefined;
    if (copula) {
      const days = Array.from(u, (rank, day) => advancePair(copula, rank, v[day]));
      slots.push(
        Float64Array.from(days.map((day) => day.first)),
        Float64Array.from(days.map((day) => day.second)),
      );
      const [a, b] = ends;
      ends = ends.map(({ variable }, side) => ({
        variable,
        slot: outputSlot(ranks.length, edges.length, side),
      }));
      edges.push({ pair: [a.variable, b.variable], given, inputs: [a.slot, b.slot], copula });
    }
    return { ends, variables: [...first.variables, ends[1].variable], parents: [first, second] };
  };

  for (; nodes.length > 1; tree++) nodes = strongestTree(nodes, strengthOf).map(join);
  return { order: nodes[0].variables, edges };
}

/** The one variable of a node that its neighbour lacks. */
function endOf(node: Node, neighbour: Node): Node['ends'][number] {
  return node.ends[neighbour.variables.includes(node.ends[0].variable) ? 1 : 0];
}

/** Prim's algorithm. */
function strongestTree(
  nodes: readonly Node[],
  strengthOf: (first: Node, second: Node) => number,
): [Node, Node][] {
  const [first, ...rest] = nodes;
  let outside = rest.map((node) => ({ node, from: first, strength: strengthOf(first, node) }));
  const links: [Node, Node][] = [];
  while (outside.length > 0) {
    const best = outside.reduce((most, each) => (each.strength > most.strength ? each : most));
    links.push([best.from, best.node]);
    outside = outside
      .filter((each) => each !== best)
      .map((each) => {
        const strength = strengthOf(best.node, each.node);
        return strength > each.strength ? { node: each.node, from: best.node, strength } : each;
      });
  }
  return links;
}
