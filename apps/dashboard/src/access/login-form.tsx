import { useState, type ReactElement, type SyntheticEvent } from 'react';
import { Button } from '../design/button.js';
import { TextField } from '../design/fields.js';
import { ErrorNotice } from '../design/states.js';
import { Card } from '../design/surfaces.js';
import { request } from '../server/api.js';
import { useWrite } from '../server/queries.js';

export function LoginForm(): ReactElement {
  const [password, setPassword] = useState('');
  const logIn = useWrite('access', () => request('POST', 'session', { body: { password } }));
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    logIn.mutate();
  };
  return (
    <Card title="Log in">
      <form className="stack" onSubmit={submit}>
        <TextField
          label="Admin password"
          hint='Lost it? Run "fadewatch password" on the server.'
          type="password"
          autoComplete="current-password"
          required
          value={password}
          onChange={(event) => setPassword(event.target.value)}
        />
        <ErrorNotice error={logIn.error} />
        <div className="row end">
          <Button type="submit" variant="primary" busy={logIn.isPending}>
            Log in
          </Button>
        </div>
      </form>
    </Card>
  );
}
