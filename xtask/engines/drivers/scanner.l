/* Tries one rule at each place of each text. Every match is rejected, so that all are seen. */
%option noyywrap
/* states */
%{
#define ECHO REJECT
static int left, first, reaches_end;
static void note(int length) {
    if (length <= left && first < 0) first = length;
    if (length == left) reaches_end = 1;
}
%}
%%
 /* rules */
<*>"" return 0;
%%
int main(void) {
    static char hex[8192], text[4096];
    int state;
    while (scanf("%d %8191s", &state, hex) == 2) {
        int length = 0, whole = 0, at;
        while (sscanf(hex + 2 * length, "%2hhx", text + length) == 1) length++;
        /* A byte past the end, since no rule is tried on an empty input. */
        text[length] = 1;
        for (at = 0, first = -1; at <= length && first < 0; at++) {
            YY_BUFFER_STATE buffer = yy_scan_bytes(text + at, length - at + 1);
            yy_set_bol(at == 0 || text[at - 1] == '\n');
            left = length - at, reaches_end = 0;
            BEGIN(state);
            yylex();
            yy_delete_buffer(buffer);
            if (at == 0) whole = reaches_end;
        }
        printf(whole ? "0-%d:" : ":", length);
        printf(first < 0 ? "\n" : "%d-%d\n", at - 1, at - 1 + first);
    }
    return 0;
}
