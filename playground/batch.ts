// Runs what `context.sync()` sends: a list of actions, on objects that paths lead to from the workbook.
// The host's objects have the wire's PascalCase members. Anything they lack is an error, never a silence.

enum PathKind {
  Workbook = 1,
  NewObject = 2,
  Method = 3,
  Property = 4,
  Indexer = 5,
}

enum ActionKind {
  Instantiate = 1,
  Query = 2,
  Method = 3,
  SetProperty = 4,
}

interface Call {
  readonly Name: string;
  readonly ArgumentInfo?: { readonly Arguments?: unknown[] };
}

interface Path extends Call {
  readonly ObjectPathType: PathKind;
  readonly ParentObjectPathId: number;
}

interface Action extends Call {
  readonly Id: number;
  readonly ActionType: ActionKind;
  readonly ObjectPathId: number;
  readonly QueryInfo?: { readonly Select?: string[] };
}

export interface Batch {
  readonly Actions: Action[];
  readonly ObjectPaths: Record<number, Path>;
}

export class HostError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

function having(target: unknown, name: string): Record<string, unknown> {
  if (typeof target === "object" && target !== null && name in target) return target as Record<string, unknown>;
  throw new HostError("ApiNotFound", `The playground's host has no ${name}.`);
}

function invoke(target: unknown, name: string, { ArgumentInfo }: Call): unknown {
  const method = having(target, name)[name] as (...args: unknown[]) => unknown;
  return method.apply(target, ArgumentInfo?.Arguments ?? []);
}

function perform(action: Action, target: unknown): unknown {
  switch (action.ActionType) {
    case ActionKind.Instantiate:
      // With its Id, office.js finds a new sheet again, and does not add it a second time.
      return target === null ? null : { Id: (target as { Id?: string }).Id };
    case ActionKind.Query: {
      const names = (action.QueryInfo?.Select ?? []).map((name) => name[0].toUpperCase() + name.slice(1));
      return target === null ? null : Object.fromEntries(names.map((name) => [name, having(target, name)[name]]));
    }
    case ActionKind.Method:
      return /^_(Keep|Remove)Reference$/.test(action.Name) ? undefined : invoke(target, action.Name, action);
    case ActionKind.SetProperty:
      having(target, action.Name)[action.Name] = action.ArgumentInfo?.Arguments?.[0];
      return undefined;
  }
}

export function runBatch({ Actions, ObjectPaths }: Batch, workbook: object, customFunctions: object): object {
  const objects = new Map<number, unknown>();
  const follow = (path: Path): unknown => {
    switch (path.ObjectPathType) {
      case PathKind.Workbook:
        return workbook;
      case PathKind.NewObject:
        return customFunctions;
      case PathKind.Method:
        return invoke(objectAt(path.ParentObjectPathId), path.Name, path);
      case PathKind.Property:
        return path.Name === "CustomFunctions"
          ? customFunctions
          : having(objectAt(path.ParentObjectPathId), path.Name)[path.Name];
      case PathKind.Indexer:
        return invoke(objectAt(path.ParentObjectPathId), "GetItem", path);
    }
  };
  const objectAt = (id: number): unknown => {
    if (!objects.has(id)) objects.set(id, follow(ObjectPaths[id]));
    return objects.get(id);
  };
  const Results: object[] = [];
  try {
    for (const action of Actions) {
      const Value = perform(action, objectAt(action.ObjectPathId));
      if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
    }
    return { Results };
  } catch (error) {
    const Code = error instanceof HostError ? error.code : "GeneralException";
    return { Results, Error: { Code, Message: error instanceof Error ? error.message : String(error) } };
  }
}
