import { RIGHTS } from './admin-commands.ts';
import type { Client } from './client/client.ts';
import { mayUse } from './client/describe.ts';
import { adminCommandsFor, type Fault } from './topic-faults.ts';
import type { RunTopics } from './topics.ts';

/** A consumer group or a transactional id that a role works under. */
export interface RoleResource {
  resource: 'group' | 'transactional-id';
  id: string;
  /** The role works without it. */
  isOptional?: boolean;
}

export function resourcesOfRole(topics: RunTopics, role: string): RoleResource[] {
  const lag: RoleResource = { resource: 'group', id: topics.name('inbox'), isOptional: true };
  return [
    { resource: 'group', id: topics.group(role) },
    { resource: 'transactional-id', id: topics.name(role) },
    ...(role === 'sequencer' ? [lag] : []),
  ];
}

export async function roleFaults(client: Client, names: readonly RoleResource[]): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const [resource, operations] of RIGHTS) {
    const kind = resource === 'group' ? 'group' : 'transaction';
    const refused: RoleResource[] = [];
    for (const name of new Map(names.map((each) => [each.resource + each.id, each])).values())
      if (name.resource === resource && !(await mayUse(client.cluster, [kind, name.id])))
        refused.push(name);
    if (refused.length === 0) continue;
    const isGrave = refused.some(({ isOptional }) => !isOptional);
    const ids = refused.map(({ id }) => id).join(', ');
    const otherwise = isGrave ? 'a role cannot work' : 'the backlog is not known';
    const mend = adminCommandsFor(client).allow(resource, operations);
    faults.push({
      text: `The right ${operations.join()} is lacking on the ${resource} ${ids}, so ${otherwise}. Run: ${mend}`,
      isGrave,
    });
  }
  return faults;
}
