/** Cuts what a large pair's runs leave unsettled into parts that one task can match. */
package org.grampa.match.part;
