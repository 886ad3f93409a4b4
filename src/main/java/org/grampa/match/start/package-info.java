/** Finds anchors, the first few pairs, from attributes, spectra, cores, egos and trees. */
package org.grampa.match.start;
