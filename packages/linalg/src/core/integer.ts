/** A number that is whole and fits 32 bits. The compiled form of a core holds it as an integer. */
export type Int = number;
