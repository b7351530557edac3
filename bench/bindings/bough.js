import * as bough from '../../dist/lean/react.js';
import { bindingOf } from '../../test/ui/bough.js';
import { ui } from '../../test/ui/react.js';

export const binding = bindingOf(ui, bough);
