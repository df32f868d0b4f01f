import type { ValidateFunction } from "ajv";

/** `ASSIGNMENT_SCHEMA` as compiled by the build. It coerces text to numbers and booleans in place. */
export declare const validate: ValidateFunction;
