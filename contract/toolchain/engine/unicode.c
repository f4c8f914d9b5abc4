// QuickJS's Unicode code, and a way to leave the tables that a contract cannot reach out of its snapshot.
#include "libunicode.c"

// Through a volatile pointer, or the compiler would drop a write to a constant.
#define WIPE(table) (address = (void *)(table), memset(address, 0, sizeof(table)))
static void *volatile address;

void unicode_wipe_normalization(void) {
  WIPE(unicode_cc_table);
  WIPE(unicode_comp_table);
  WIPE(unicode_decomp_data);
  WIPE(unicode_decomp_table1);
  WIPE(unicode_decomp_table2);
}

// Without the names, \p{...} is a syntax error.
void unicode_wipe_properties(void) {
  WIPE(unicode_gc_name_table);
  WIPE(unicode_gc_table);
  WIPE(unicode_prop_name_table);
  WIPE(unicode_script_name_table);
  WIPE(unicode_script_table);
  WIPE(unicode_script_ext_table);
}
