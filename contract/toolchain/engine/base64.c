// env.decode_json_base64(input, start) gives [bytes or null, index of the closing quote or -1].
// It decodes the JSON string that begins at `start`, straight from a call's raw input: the same work in
// JavaScript would cost more gas than a transaction may burn.

#define NOT_A_DIGIT 0x80

static uint8_t base64_values[256];

static void fill_base64_values(void) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  memset(base64_values, NOT_A_DIGIT, sizeof base64_values);
  for (int value = 0; value < 64; value++) base64_values[(uint8_t)digits[value]] = value;
}

// Steps over what follows a backslash. Gives 0 for a character that has no place in base64.
static int read_json_escape(const uint8_t **cursor, const uint8_t *end) {
  if (*cursor == end) return 0;
  int letter = *(*cursor)++;
  if (letter != 'u') return letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == '/' ? '/' : 0;
  int code = 0;
  for (int count = 0; count < 4; count++) {
    int digit = *cursor < end ? from_hex(**cursor) : -1;
    if (digit < 0) return 0;
    code = code << 4 | digit;
    ++*cursor;
  }
  return code < 0x80 ? code : 0;
}

// Writes at *out and moves it on. Gives the closing quote, or `end`; *out is NULL if the text is not base64.
static const uint8_t *decode_base64(const uint8_t *in, const uint8_t *end, uint8_t **out) {
  uint8_t *to = *out;
  uint32_t group = 0, digits = 0, padding = 0;
  BOOL valid = TRUE;
  for (;;) {
    if (!digits && !padding) {
      for (const uint8_t *last = end - 4; in <= last; in += 4, to += 3) {
        uint32_t a = base64_values[in[0]], b = base64_values[in[1]];
        uint32_t c = base64_values[in[2]], d = base64_values[in[3]];
        if ((a | b | c | d) & NOT_A_DIGIT) break;
        to[0] = a << 2 | b >> 4;
        to[1] = b << 4 | c >> 2;
        to[2] = c << 6 | d;
      }
    }
    if (in == end || *in == '"') break;
    int character = *in++;
    if (character == '\\') character = read_json_escape(&in, end);
    if (character == '\n' || character == '\r') continue;
    if (character == '=') {
      padding++;
    } else if (padding || base64_values[character] == NOT_A_DIGIT) {
      valid = FALSE;
    } else {
      group = group << 6 | base64_values[character];
      if (digits) *to++ = group >> (6 - 2 * digits);
      digits = (digits + 1) % 4;
    }
  }
  if (in == end || digits == 1 || (padding && (!digits || digits + padding != 4))) valid = FALSE;
  *out = valid ? to : NULL;
  return in;
}

static JSValue decode_json_base64(JSContext *ctx, JSValueConst this_value, int argc, JSValueConst *argv) {
  uint32_t start;
  size_t length;
  if (JS_ToUint32(ctx, &start, argv[1])) return JS_EXCEPTION;
  const uint8_t *text = JS_Uint8Array_to_C(ctx, argv[0], &length);
  if (!text || start > length) return JS_ThrowTypeError(ctx, "Expect a Uint8Array and an index into it");

  uint8_t *bytes = js_malloc(ctx, length - start + 1), *bytes_end = bytes;
  if (!bytes) return JS_EXCEPTION;
  size_t stop = decode_base64(text + start, text + length, &bytes_end) - text;

  JSValue decoded = JS_NULL;
  if (bytes_end) {
    JSValue args[] = {JS_NewArrayBufferCopy(ctx, bytes, bytes_end - bytes), JS_UNDEFINED, JS_UNDEFINED};
    decoded = JS_IsException(args[0])
                  ? JS_EXCEPTION
                  : js_typed_array_constructor(ctx, JS_UNDEFINED, 3, (JSValueConst *)args, JS_CLASS_UINT8_ARRAY);
    JS_FreeValue(ctx, args[0]);
  }
  js_free(ctx, bytes);
  if (JS_IsException(decoded)) return JS_EXCEPTION;
  JSValue result[] = {decoded, JS_NewInt32(ctx, stop == length ? -1 : (int32_t)stop)};
  JSValue array = js_create_array(ctx, 2, (JSValueConst *)result);
  JS_FreeValue(ctx, decoded);
  return array;
}
