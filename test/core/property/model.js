// A reference model of the container: slow, plain, and sharing no code with it.
//
// A spec is { kind, token, deps: [{ wrap, token }], id, failures }, where kind is a lifetime,
// 'value' or 'decorator'. An instance is { id, args, owner }.

export class ModelScope {
  cache = new Map();
  owned = [];
  children = [];

  constructor(world, specs, parent, tag) {
    Object.assign(this, { world, parent, tag, name: world.scopes++, chain: [...(parent?.chain ?? []), this] });
    this.entries = [...(parent?.entries ?? []), ...specs.map((spec) => ({ spec, scope: this }))];
    parent?.children.push(this);
  }

  entriesOf(token, decorators) {
    return this.entries.filter(({ spec }) => spec.token === token && (spec.kind === 'decorator') === decorators);
  }

  get({ wrap, token }, stack = []) {
    if (this.disposed) throw 'DISPOSED';
    const members = this.entriesOf(token, false);
    const decorated = (member) => this.layer([member, ...this.entriesOf(token, true)], stack);
    if (wrap === 'all') return members.map(decorated);
    if (members.length) return decorated(members.at(-1));
    if (wrap === 'optional') return undefined;
    throw 'MISSING';
  }

  /** The instance of the last of `layers`: a member and the decorators over it so far. */
  layer(layers, stack) {
    const [{ spec: member, scope: registrar }] = layers;
    const { spec } = layers.at(-1);
    if (spec.kind === 'value') return { id: spec.id, args: [] };

    const tagged = this.chain.slice(registrar.chain.length - 1).findLast((scope) => scope.tag === 'tag');
    const innerOwner = { value: registrar, singleton: registrar, scopedTo: tagged }[member.kind] ?? this;
    if (member.kind === 'scopedTo' && !tagged) throw 'NO_SCOPE';
    const owner = [innerOwner, ...layers.map(({ scope }) => scope)].reduce((first, second) =>
      second.chain.length > first.chain.length ? second : first,
    );
    const holder = stack.findLast((frame) => frame.kind === 'singleton' || frame.kind === 'value');
    if (this.world.checked && member.kind === 'scoped' && !owner.parent && holder?.owner === owner) throw 'CAPTIVE';

    const key = layers.map((each) => each.spec.id).join();
    if (owner.cache.has(key)) return owner.cache.get(key);
    if (stack.some((frame) => frame.key === key && frame.owner === owner)) throw 'CYCLE';
    const inside = [...stack, { key, owner, kind: member.kind }];
    const inner = layers.length > 1 ? [owner.layer(layers.slice(0, -1), inside)] : [];
    const args = [...inner, ...spec.deps.map((dep) => owner.get(dep, inside))];
    const instance = this.world.make(spec, args, owner.name);
    if (!args.includes(instance)) owner.owned.push(instance);
    if (member.kind !== 'transient') owner.cache.set(key, instance);
    return instance;
  }

  dispose() {
    this.disposed = true;
    for (const child of this.children.splice(0).reverse()) child.dispose();
    for (const instance of this.owned.splice(0).reverse()) instance.dispose();
  }
}

/** Makes instances for either side, and logs what happens to them. */
export function createWorld(checked) {
  const attempts = new Map();
  const world = {
    checked,
    scopes: 0,
    log: [],
    made: [],
    make(spec, args, owner) {
      attempts.set(spec, (attempts.get(spec) ?? 0) + 1);
      if (attempts.get(spec) <= spec.failures) throw 'FAILED';
      if (spec.declines && spec.kind === 'decorator') return args[0];
      const serial = world.made.length;
      const instance = { id: spec.id, args, owner, serial, dispose: () => world.log.push(`dispose ${serial}`) };
      world.made.push(instance);
      world.log.push(`build ${serial} of ${spec.id} in ${owner} from ${args.map(describe).join(' ')}`);
      return instance;
    },
  };
  return world;
}

export const describe = (result) =>
  Array.isArray(result) ? `[${result.map(describe)}]` : result ? `${result.id}#${result.serial ?? 'value'}` : 'none';
