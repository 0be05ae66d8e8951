/* All that the Ace would be sent for a source and for each of its tests, as text. Two sources with
 * the same description build the same tape. */
#pragma once

char *phrases_describe(const char *file, const char *text);
