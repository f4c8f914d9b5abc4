// What near-sdk-js's host bindings expect beyond plain QuickJS, and what QuickJS expects of a system.
#include <wasi/api.h>

static int JS_ToUint64Ext(JSContext *ctx, uint64_t *result, JSValueConst value) {
  if (!JS_IsBigInt(ctx, value)) return JS_ToInt64(ctx, (int64_t *)result, value);
  return bf_get_uint64(result, JS_GetBigInt(value)) ? -1 : 0;
}

// "Raw" is Latin-1: one byte for each character.
static JSValue JS_NewStringLenRaw(JSContext *ctx, const char *bytes, size_t length) {
  return js_new_string8(ctx, (const uint8_t *)bytes, length);
}

// The string is never released, because the caller keeps its bytes. A wider character gives no bytes at all.
static const char *JS_ToCStringLenRaw(JSContext *ctx, size_t *length, JSValueConst value) {
  JSValue text = JS_ToString(ctx, value);
  JSString *string = JS_IsException(text) ? NULL : JS_VALUE_GET_STRING(text);
  BOOL is_latin1 = string && !string->is_wide_char;
  *length = is_latin1 ? string->len : 0;
  return is_latin1 ? (const char *)string->u.str8 : NULL;
}

// A contract has no clock: Date.now() is 0, and Math.random() always starts from the same seed.
int gettimeofday(struct timeval *restrict time, void *restrict zone) {
  *time = (struct timeval){0};
  return 0;
}

// Nor has it files. The C library would import these from WASI, which NEAR refuses.
#define NO_WASI(name, ...) \
  int32_t __imported_wasi_snapshot_preview1_##name(__VA_ARGS__) { return __WASI_ERRNO_NOSYS; }
NO_WASI(fd_close, int32_t file)
NO_WASI(fd_fdstat_get, int32_t file, int32_t status)
NO_WASI(fd_seek, int32_t file, int64_t offset, int32_t whence, int32_t position)
NO_WASI(fd_write, int32_t file, int32_t buffers, int32_t count, int32_t written)
