import { EvenkeelError } from "@evenkeel/core";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a file of that name is in the way",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
};

/** A failed call to the system as an error for the user. Anything else is returned as it is. */
export function systemError(verb: string, name: string, error: unknown): Error {
  const { code, message } = error as NodeJS.ErrnoException;
  if (error instanceof EvenkeelError || typeof code !== "string") return error as Error;
  const cause = CAUSES[code] ?? message;
  return new EvenkeelError("INVALID_INPUT", `cannot ${verb} ${name}: ${cause}`, { cause: error });
}
