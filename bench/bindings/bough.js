import * as bough from '../../dist/lean/react.js';
import { bindingOf } from '../../test/components/bough.js';
import { ui } from '../../test/components/react.js';

export const binding = bindingOf(ui, bough);
