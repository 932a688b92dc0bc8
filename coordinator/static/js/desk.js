import "./clock.js";
import "./connection.js";
import "./forms.js";
import "./kept_fields.js";
import "./menus.js";
import "./shortcuts.js";
