import { scopedRouteUnder } from 'example:preact:routers/Another router';
import { RouteParams, singleton, token } from 'bough-di';
import { useService } from 'bough-di/preact';
import { Route, Switch } from 'wouter-preact';

export const wouterRoute = scopedRouteUnder('');

const Title = token('Title');
const Page = () => <h1>{useService(Title)}</h1>;
const Post = wouterRoute(Page, [singleton(Title, [RouteParams], ({ id }) => `Post ${id}`)]);
const About = wouterRoute(Page, [singleton(Title, [], () => 'About')]);

export const Wouter = () => (
  <Switch>
    <Route path="/post/:id" component={Post} />
    <Route path="/about" component={About} />
  </Switch>
);
