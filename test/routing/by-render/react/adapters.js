// Adapters that apps have written on createScopedRoute, for routers that also have an entry of their own.

import { useMatch, useRouter } from '@tanstack/react-router';
import { createScopedRoute } from 'bough-di/react';
import { useNavigate, useOutlet, useParams, useResolvedPath } from 'react-router';

export const reactRouterRoute = createScopedRoute(() => {
  const navigate = useNavigate();
  const path = useResolvedPath('.').pathname;
  const hasChild = !!useOutlet();
  // A layout is also given its open child's parameters. Its own are those in its own path.
  const segments = path.split('/');
  const own = Object.entries(useParams()).filter(([, value = '']) => {
    const at = segments.findIndex((each) => each === value || each === encodeURI(value));
    return !hasChild || (at >= 0 && segments.splice(at, 1));
  });
  return { path, params: Object.fromEntries(own), navigate: (url, replace) => navigate(url, { replace }) };
});

export const tanStackRoute = createScopedRoute(() => {
  const router = useRouter();
  const { fullPath, params, pathname } = useMatch({ strict: false });
  // A layout is also given its open child's parameters. Its own are those that its path names.
  const names = [...fullPath.matchAll(/\$(\w*)/g)].map(([, name]) => name || '_splat');
  return {
    path: pathname,
    params: Object.fromEntries(Object.entries(params).filter(([name]) => names.includes(name))),
    navigate: (href, replace) => router.navigate({ href, replace }),
  };
});
