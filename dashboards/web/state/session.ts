import { computed, signal } from '@preact/signals';
import type { SessionResponse } from '../../../streams/messages/rest/session.ts';

/** Who the monitor takes the user for. */
export const session = signal<SessionResponse | undefined>(undefined);

/** The user's name, if a proxy has signed them on. */
export const personName = computed(() => (session.value?.signOn ? session.value.name : null));
