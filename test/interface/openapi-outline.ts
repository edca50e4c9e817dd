const BOUNDS = ['minimum', 'maximum', 'minLength', 'maxLength', 'minItems', 'maxItems', 'default'];

/** A line for each field, with its type and bounds. A name that ends in `?` is optional. */
function fieldsOf(schema: any, path: string): string[] {
  const choices = schema?.anyOf ?? schema?.oneOf ?? schema?.allOf;
  if (choices) return [...new Set<string>(choices.flatMap((choice: any) => fieldsOf(choice, path)))];
  if (schema?.items) return fieldsOf(schema.items, `${path}[]`);
  if (schema?.properties) {
    return Object.entries(schema.properties).flatMap(([name, field]) =>
      fieldsOf(field, `${path}.${name}${schema.required?.includes(name) ? '' : '?'}`),
    );
  }
  const bounds = BOUNDS.filter(
    (key) => schema?.[key] !== undefined && Math.abs(schema[key]) !== Number.MAX_SAFE_INTEGER,
  );
  const kind = schema?.const ?? schema?.enum?.join('|') ?? schema?.type ?? schema?.$ref ?? 'any';
  return [[`${path}:`, kind, ...bounds.map((key) => `${key}=${JSON.stringify(schema[key])}`)].join(' ')];
}

const bodyOf = (message: any, path: string): string[] =>
  message.content ? Object.values<any>(message.content).flatMap(({ schema }) => fieldsOf(schema, path)) : [path];

/** What a program can rely on in an OpenAPI document, without its prose. */
export function outlineOf(document: any): string[] {
  const operations = Object.entries<any>(document.paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).map(([method, operation]) => ({
      title: `${path} ${method.toUpperCase()}`,
      ...operation,
    })),
  );
  return operations
    .sort((a, b) => (a.title < b.title ? -1 : 1))
    .flatMap(({ title, parameters, requestBody, responses }) => {
      const lines = [
        ...parameters.flatMap((given: any) =>
          fieldsOf(given.schema, `${given.in}.${given.name}${given.required ? '' : '?'}`),
        ),
        ...(requestBody ? bodyOf(requestBody, 'body') : []),
        ...Object.entries(responses).flatMap(([status, response]) =>
          status === 'default' ? [] : bodyOf(response, status),
        ),
      ];
      return [title, ...new Set(lines.map((line) => `  ${line}`))];
    });
}
