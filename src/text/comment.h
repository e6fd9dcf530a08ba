/* Two slashes start a comment in Magma and Singular, but divide in Oscar; two backslashes start one
 * in GP, but end a line in TeX. What stands around them decides. */
#ifndef OMF_TEXT_COMMENT_H
#define OMF_TEXT_COMMENT_H

#include "text/names.h"

typedef enum { MARK_COMMENT, MARK_OPERATOR, MARK_DOUBTFUL } mark_meaning;

/* before is plain text, and after is the original text. V has the names that are known, or is
 * NULL. */
mark_meaning judge_mark(char mark, span before, span after, const vocabulary *V);
/* Whether the text after a # makes it a cell such as #N/A, and no comment. */
bool is_spreadsheet_error(span after);

#endif
