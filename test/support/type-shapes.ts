import ts from 'typescript';

/** These may gain members without the state's changing shape: a checkpoint gets their defaults. */
const OPEN_ENDED = new Set(['settings']);

/** The declared types of the engine's state and of each operator's, as sorted `path: type` lines. */
export function stateShapes() {
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
  };
  const program = ts.createProgram(['streams/engine.ts'], options);
  const checker = program.getTypeChecker();
  const shapes = new Map();

  function* linesOf(type, path, within = []) {
    const inner = (each, step) => linesOf(each, path + step, [...within, type]);
    if (within.includes(type)) yield `${path}: itself`;
    else if (type.isUnion()) for (const each of type.types) yield* inner(each, '');
    else if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
      yield `${path}: ${checker.typeToString(checker.getBaseTypeOfLiteralType(type))}`;
    } else if (
      checker.isTupleType(type) ||
      (type.symbol?.declarations?.some((each) =>
        program.isSourceFileDefaultLibrary(each.getSourceFile()),
      ) &&
        type.symbol.name !== '__type')
    ) {
      const name = type.symbol?.name ?? 'tuple';
      const parts = /\d+Array$/.test(name) ? [] : checker.getTypeArguments(type);
      if (parts.length === 0) yield `${path}: ${name}`;
      for (const [place, each] of parts.entries()) yield* inner(each, `<${name} ${place}>`);
    } else {
      for (const key of type.getProperties().filter(({ name }) => !OPEN_ENDED.has(name))) {
        yield* inner(checker.getTypeOfSymbol(key), `.${key.name}`);
      }
    }
  }

  for (const file of program
    .getSourceFiles()
    .filter(({ fileName }) => /(^|\/)streams\//.test(fileName))) {
    const visit = (node) => {
      const isOperator =
        ts.isTypeReferenceNode(node) && node.typeName.getText(file) === 'MeasureOperator';
      const isEngine = ts.isInterfaceDeclaration(node) && node.name.text === 'EngineState';
      const state = isEngine ? node : isOperator && node.parent.name && node.typeArguments?.[0];
      if (state) {
        const lines = new Set(linesOf(checker.getTypeAtLocation(state), ''));
        shapes.set((isEngine ? node : node.parent).name.text, [...lines].sort());
      }
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
  return shapes;
}
