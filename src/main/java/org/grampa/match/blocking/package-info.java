/** Finds candidates and first guesses for a large pair from its attributes, by shuffles alone. */
package org.grampa.match.blocking;
