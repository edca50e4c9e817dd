import { Controller, Get } from '@nestjs/common';
import { ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { feedSchema, pageSchema, type Feed, type Page } from '#contract';
import { FeedStatus } from './feed-status.js';

@Controller('api/v1/feeds')
export class FeedsController {
  constructor(private readonly status: FeedStatus) {}

  @Get()
  @ApiOperation({ summary: 'List the four feeds, with the state and newest reading of each' })
  @ApiOkResponse({ standardSchema: pageSchema(feedSchema) })
  async list(): Promise<Page<Feed>> {
    return { items: await this.status.list(), nextCursor: null };
  }
}
