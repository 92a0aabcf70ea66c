import kafkajs from 'kafkajs';
import { ConditionVariable } from '../../../platform/concurrency/condition-variable.ts';
import { assign, type Member } from './assign.ts';
import type { Cluster } from './cluster.ts';
import { typeOf } from './errors.ts';
import type { Request } from './pool.ts';

const { MemberAssignment, MemberMetadata } = kafkajs.AssignerProtocol;
const REJOIN = new Set(['REBALANCE_IN_PROGRESS', 'ILLEGAL_GENERATION', 'UNKNOWN_MEMBER_ID']);

/**
 * Membership of a consumer group that shares out runs, each known by the name of one of its topics.
 * Heartbeats go out whatever the work on those runs is doing, and a rebalance stops only the runs
 * that move. Safety does not rest on it: a writer that has lost its run is fenced.
 */
export class Group {
  private readonly changed = new ConditionVariable();
  private readonly wanted = new Set<string>();
  private held: string[] = [];
  private mustJoin = false;
  private memberId = '';
  private generation = -1;
  /** When the last request went out that the coordinator accepted from this member. */
  private confirmedAt = -Infinity;
  private failure?: Error;
  private attending?: Promise<void>;

  constructor(
    private readonly cluster: Cluster,
    private readonly groupId: string,
    private readonly sessionMs: number,
  ) {}

  want(run: string): void {
    this.wanted.add(run);
    this.rejoin();
  }

  giveUp(run: string): void {
    this.wanted.delete(run);
    this.rejoin();
  }

  /** Waits for word from after the call, since a process that was paused knows only the past. */
  untilHeld(run: string, signal: AbortSignal): Promise<void> {
    const now = performance.now();
    return this.until(() => this.held.includes(run) && this.confirmedAt >= now, signal);
  }

  untilLost(run: string, signal: AbortSignal): Promise<void> {
    return this.until(() => !this.held.includes(run), signal);
  }

  /** Resolves once it has left the group, which it does when it wants no more runs. */
  async left(): Promise<void> {
    await this.attending;
  }

  private async until(holds: () => boolean, signal: AbortSignal): Promise<void> {
    await this.changed.until(() => holds() || this.failure !== undefined, signal);
    if (this.failure) throw this.failure;
  }

  private rejoin(): void {
    this.mustJoin = true;
    this.changed.notify();
    this.attending ??= this.attend();
  }

  private async attend(): Promise<void> {
    do {
      try {
        if (this.wanted.size === 0) await this.leave();
        else await (this.mustJoin ? this.join() : this.beat());
      } catch (error) {
        if (typeOf(error) === 'UNKNOWN_MEMBER_ID') this.memberId = '';
        if (!REJOIN.has(typeOf(error))) this.failure = error as Error;
        this.mustJoin = true;
      }
      this.changed.notify();
    } while (!this.failure && (this.wanted.size > 0 || this.memberId !== ''));
    this.attending = undefined;
  }

  private async join(): Promise<void> {
    const { groupId, sessionMs, held, generation } = this;
    this.mustJoin = false;
    const userData = Buffer.from(JSON.stringify({ held, generation }));
    const metadata = MemberMetadata.encode({ version: 0, topics: [...this.wanted], userData });
    const { generationId, memberId, members } = await this.ask((broker) =>
      broker.joinGroup({
        groupId,
        memberId: this.memberId,
        sessionTimeout: sessionMs,
        rebalanceTimeout: sessionMs,
        groupProtocols: [{ name: 'tailwatch', metadata }],
      }),
    );
    this.memberId = memberId;
    // Only the group's leader is told who the members are.
    const groupAssignment = Array.from(assign(members.map(decodeMember)), encodeShare);
    const askedAt = performance.now();
    const { memberAssignment } = await this.ask((broker) =>
      broker.syncGroup({ groupId, generationId, memberId, groupAssignment }),
    );
    this.held = Object.keys(MemberAssignment.decode(memberAssignment)?.assignment ?? {});
    [this.generation, this.confirmedAt] = [generationId, askedAt];
  }

  private async beat(): Promise<void> {
    await this.changed.next(undefined, Math.min(this.sessionMs / 6, 1_000));
    const { groupId, memberId, generation: groupGenerationId } = this;
    if (this.mustJoin) return;
    const askedAt = performance.now();
    await this.ask((broker) => broker.heartbeat({ groupId, memberId, groupGenerationId }));
    this.confirmedAt = askedAt;
  }

  private async leave(): Promise<void> {
    const { groupId, memberId } = this;
    [this.memberId, this.held] = ['', []];
    await this.ask((broker) => broker.leaveGroup({ groupId, memberId }));
  }

  private ask<Answer>(request: Request<Answer>): Promise<Answer> {
    return this.cluster.askCoordinator(['group', this.groupId], request, this.sessionMs + 30_000);
  }
}

function decodeMember({
  memberId,
  memberMetadata,
}: {
  memberId: string;
  memberMetadata: Buffer;
}): Member {
  const { topics = [], userData } = MemberMetadata.decode(memberMetadata) ?? {};
  const past = JSON.parse(String(userData)) as Pick<Member, 'held' | 'generation'>;
  return { memberId, wanted: topics, ...past };
}

function encodeShare([memberId, runs]: [string, string[]]): object {
  const assignment = Object.fromEntries(runs.map((run) => [run, [0]]));
  const userData = Buffer.alloc(0);
  return {
    memberId,
    memberAssignment: MemberAssignment.encode({ version: 0, assignment, userData }),
  };
}
