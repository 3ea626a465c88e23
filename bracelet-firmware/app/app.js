// The watch's clock app, which Bangle.js starts after boot.js.

if (require("strokewatch.access").isUpdating()) require("strokewatch.display").showUpdating();
else require("strokewatch.bracelet").start();
