import { join } from 'node:path';
import { StandardSchemaValidationPipe } from '@nestjs/common';
import type { NestExpressApplication } from '@nestjs/platform-express';
import compression from 'compression';
import type { Response } from 'express';
import type { z } from 'zod';
import { fieldErrors } from '#contract';
import { Reflector } from '@nestjs/core';
import { JsonBody } from '../platform/http/json-body.js';
import { ProblemFilter } from '../platform/http/problem.filter.js';
import { Problem } from '../platform/http/problem.js';
import { PACKAGE_ROOT } from '../platform/package.js';
import { serveOpenApi } from './openapi.js';

/** Vite names these files by their content, so they never change. */
function cacheAssets(response: Response, path: string): void {
  response.setHeader(
    'Cache-Control',
    /[\\/]dashboard[\\/]assets[\\/]/.test(path) ? 'public, max-age=31536000, immutable' : 'no-cache',
  );
}

/** What every route shares, the API's documentation, and the dashboard's files. */
export function configureHttp(app: NestExpressApplication): void {
  app.use(compression());
  app.useGlobalFilters(new ProblemFilter());
  app.useGlobalInterceptors(new JsonBody(app.get(Reflector)));
  app.useGlobalPipes(
    new StandardSchemaValidationPipe({
      exceptionFactory: (issues) => Problem.invalid(fieldErrors(issues as z.core.$ZodIssue[])),
    }),
  );
  serveOpenApi(app);
  app.useStaticAssets(join(PACKAGE_ROOT, 'dist', 'dashboard'), { setHeaders: cacheAssets });
}
