import { ServiceScope, useService } from 'bough-di/react';
import { createElement, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { appOn } from './scopes.js';

createRoot(document.body).render(appOn(createElement, useEffect, ServiceScope, useService));
