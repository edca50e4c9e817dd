import { Module } from '@nestjs/common';
import { AdminPassword } from './admin-password.js';
import { Credentials } from './credentials.js';
import { Gatekeeper } from './gatekeeper.js';
import { SessionController } from './session.controller.js';
import { TokensController } from './tokens.controller.js';

@Module({
  controllers: [SessionController, TokensController],
  providers: [AdminPassword, Credentials, Gatekeeper],
  exports: [Gatekeeper],
})
export class AccessModule {}
