import { ServiceScope, useService } from 'bough-di/preact';
import { h, render } from 'preact';
import { useEffect } from 'preact/hooks';
import { appOn } from './scopes.js';

render(appOn(h, useEffect, ServiceScope, useService), document.body);
