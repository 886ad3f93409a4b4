/** Matchings of two graphs, whole or in blocks, and the edges that agree under them. */
package org.grampa.graph.pair;
