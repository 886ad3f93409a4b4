/** The propagation on a large pair, as joins between blocks. */
package org.grampa.match.spread;
