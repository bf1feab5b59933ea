/** Declared by Rehearse around the recorder's scripts. */
declare const RECORDER: { binding: string; control: string; state: State };
