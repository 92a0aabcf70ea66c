import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';

/** What an LMDB file says of itself. One that is missing or empty has had no commits. */
export interface FileState {
  commits: number;
  keys: number;
  /** Why it must not be opened, in words that follow its name. */
  damage?: string;
}

/** Where fields lie in a page, in a header page, and in a node. See LMDB's mdb.c. */
const PAGE = { flags: 18, pointerBytes: 20, body: 24 };
const HEADER = {
  magic: 24,
  pageBytes: 48,
  freeRoot: 88,
  keys: 128,
  root: 136,
  lastPage: 144,
  commits: 152,
  end: 160,
};
const NODE = { flags: 4, keyBytes: 6, key: 8 };
const MAGIC = 0xbeefc0de;
const [BRANCH_PAGE, OVERFLOWING_NODE] = [0x01, 0x01];
const NO_PAGE = 2 ** 64;

type Read = (position: number, length: number) => Buffer;

/** Reads the file plainly. LMDB maps it, and so dies of SIGBUS at a page that is not there. */
export function fileStateOf(path: string): FileState {
  if (!existsSync(path)) return { commits: 0, keys: 0 };
  const file = openSync(path, 'r');
  const read: Read = (position, length) => {
    const bytes = Buffer.alloc(length);
    readSync(file, bytes, 0, length, position);
    return bytes;
  };
  try {
    return stateIn(read, () => fstatSync(file).size);
  } finally {
    closeSync(file);
  }
}

function stateIn(read: Read, sizeNow: () => number): FileState {
  if (sizeNow() === 0) return { commits: 0, keys: 0 };
  const first = read(0, HEADER.end);
  const pageBytes = first.readUInt32LE(HEADER.pageBytes);
  const headers = [first, read(pageBytes, HEADER.end)];
  const [header] = headers.toSorted(
    (a, b) => wordAt(b, HEADER.commits) - wordAt(a, HEADER.commits),
  );
  const state = { commits: wordAt(header, HEADER.commits), keys: wordAt(header, HEADER.keys) };
  if (first.readUInt32LE(HEADER.magic) !== MAGIC)
    return { ...state, damage: 'has no valid header' };

  const size = sizeNow();
  const pages = Math.floor(size / pageBytes);
  if (pages > Math.max(1, wordAt(header, HEADER.lastPage))) return state;
  // A sound file may end early too: pages that one commit both takes and frees are never written.
  const roots = [HEADER.freeRoot, HEADER.root].map((at) => wordAt(header, at));
  const isWhole = pages > 1 && treesFit(roots, pages, (page) => read(page * pageBytes, pageBytes));
  // A backup reads a file that a monitor is writing to.
  return isWhole || sizeNow() > size
    ? state
    : { ...state, damage: `is cut short, at ${size} bytes` };
}

/** Whether all that the trees use lies within the file's first `pages`. */
function treesFit(roots: number[], pages: number, readPage: (page: number) => Buffer): boolean {
  // A set's loop also visits what is added on the way.
  const used = new Set(roots.filter((root) => root !== NO_PAGE));
  for (const number of used) {
    if (number >= pages) return false;
    const page = readPage(number);
    for (let pointer = 0; pointer < page.readUInt16LE(PAGE.pointerBytes); pointer += 2) {
      const node = page.subarray(PAGE.body + page.readUInt16LE(PAGE.body + pointer));
      if (page[PAGE.flags] & BRANCH_PAGE) used.add(node.readUIntLE(0, 6));
      else if (node[NODE.flags] & OVERFLOWING_NODE) {
        const start = wordAt(node, NODE.key + node.readUInt16LE(NODE.keyBytes));
        if (start + (PAGE.body + node.readUInt32LE(0)) / page.length > pages) return false;
      }
    }
  }
  return true;
}

function wordAt(bytes: Buffer, offset: number): number {
  return Number(bytes.readBigUInt64LE(offset));
}
