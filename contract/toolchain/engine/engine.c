// QuickJS and near-sdk-js's host bindings as one unit, so that the code here sees their static functions.
// The build runs the build_* exports and saves the memory that results. A deployed contract only has `call`.
extern int heap_wants_collection;
#include "quickjs.c"

// QuickJS forbids these to itself.
#undef malloc
#undef realloc
#undef free

#include "sdk-support.c"

// Eval is added below instead, through a function that the build can cut off.
#define JS_AddIntrinsicEval(ctx)
#include "sdk/builder.c"

#include "base64.c"

#define EXPORT(name) __attribute__((export_name(#name))) name
// The compiler recurses over nested expressions, and may use more of the stack than a call can.
#define COMPILER_STACK_BYTES (STACK_BYTES - 32 * 1024)

void heap_wipe_free_blocks(void);
void unicode_wipe_normalization(void);
void unicode_wipe_properties(void);

static JSContext *context;
static JSModuleDef *contract;
static size_t result_size;

static void *allocate(JSMallocState *state, size_t size) { return malloc(size); }
static void release(JSMallocState *state, void *block) { free(block); }
static void *resize(JSMallocState *state, void *block, size_t size) { return realloc(block, size); }

// The only way into QuickJS's parser. Exported so that the build can find it.
JSValue EXPORT(eval_script)(JSContext *ctx, JSValueConst this_value, const char *source, size_t size,
                            const char *file_name, int flags, int scope) {
  return __JS_EvalInternal(ctx, this_value, source, size, file_name, flags, scope);
}

static void start_engine(void) {
  static const JSMallocFunctions heap = {allocate, release, resize, (size_t (*)(const void *))malloc_usable_size};
  context = JS_NewCustomContext(JS_NewRuntime2(&heap, NULL));
  context->eval_internal = eval_script;
  js_add_near_host_functions(context);
  fill_base64_values();
  JS_SetPropertyStr(context, JS_GetPropertyStr(context, context->global_obj, "env"), "decode_json_base64",
                    JS_NewCFunction(context, decode_json_base64, "decode_json_base64", 2));
}

// The message, a line break and the stack, as near-sdk-js reports it. A thrown string is its own message.
static const char *describe_exception(void) {
  JSValue error = JS_GetException(context);
  JSValue message = JS_GetProperty(context, error, JS_ATOM_message);
  JSValue stack = JS_GetProperty(context, error, JS_ATOM_stack);
  JSValue text = JS_ToString(context, JS_IsUndefined(message) || JS_IsException(message) ? error : message);
  if (JS_IsString(stack)) text = JS_ConcatString(context, JS_ConcatString3(context, "", text, "\n"), stack);
  return JS_ToCStringLen(context, &result_size, text);
}

static JSValueConst exported_value(int index) {
  return *contract->export_entries[index].u.local.var_ref->pvalue;
}

void EXPORT(call)(int index) {
  if (JS_IsException(JS_Call(context, exported_value(index), contract->module_ns, 0, NULL))) {
    const char *text = describe_exception();
    panic_utf8(result_size, (uintptr_t)text);
  }
  JSContext *job_context;
  while (JS_ExecutePendingJob(context->rt, &job_context) > 0) {}
}

void *EXPORT(build_allocate)(size_t size) { return malloc(size); }

// The length of what the last build_* function returned.
size_t EXPORT(build_result_size)(void) { return result_size; }

const char *EXPORT(build_error)(void) { return describe_exception(); }

// Gives the bytecode of a module, or NULL. The source ends with a zero byte, which `size` counts.
const uint8_t *EXPORT(build_compile)(const char *source, size_t size, BOOL keep_eval) {
  start_engine();
  JS_SetMaxStackSize(context->rt, COMPILER_STACK_BYTES);
  // Only eval needs the names of variables.
  int flags = JS_EVAL_TYPE_MODULE | JS_EVAL_FLAG_COMPILE_ONLY | (keep_eval ? 0 : JS_EVAL_FLAG_STRIP);
  JSValue module = JS_Eval(context, source, size - 1, "contract.js", flags);
  return JS_IsException(module) ? NULL : JS_WriteObject(context, &result_size, module, JS_WRITE_OBJ_BYTECODE);
}

// Runs a module's top level. Gives the number of its exports, or -1.
int EXPORT(build_evaluate)(uint8_t *bytecode, size_t size, BOOL keep_eval) {
  start_engine();
  JSValue module = JS_ReadObject(context, bytecode, size, JS_READ_OBJ_BYTECODE);
  if (JS_IsException(module) || JS_ResolveModule(context, module) < 0) return -1;
  contract = JS_VALUE_GET_PTR(module);
  if (JS_IsException(JS_EvalFunction(context, module))) return -1;
  // Each method gets the module as `this`.
  if (JS_IsException(js_get_module_ns(context, contract))) return -1;
  if (!keep_eval) context->eval_internal = NULL;
  free(bytecode);
  heap_wipe_free_blocks();
  return contract->export_entries_count;
}

void EXPORT(build_drop_normalize)(void) {
  JS_DeleteProperty(context, context->class_proto[JS_CLASS_STRING], JS_NewAtom(context, "normalize"), 0);
  unicode_wipe_normalization();
}

void EXPORT(build_drop_properties)(void) { unicode_wipe_properties(); }

// The name of an export that can be called, or NULL for a class or a constant.
const char *EXPORT(build_method_name)(int index) {
  JSValueConst value = exported_value(index);
  if (!JS_IsFunction(context, value)) return NULL;
  JSFunctionBytecode *function = JS_GetFunctionBytecode(value);
  if (function && !function->has_prototype && JS_IsConstructor(context, value)) return NULL;
  return JS_ToCStringLen(context, &result_size, JS_AtomToString(context, contract->export_entries[index].export_name));
}

// Shows the module's exports to the check that the library has left on `env`, if any. Gives false if that throws.
BOOL EXPORT(build_check_exports)(void) {
  JSValue check = JS_GetPropertyStr(context, JS_GetPropertyStr(context, context->global_obj, "env"), "check_exports");
  return JS_IsUndefined(check) || !JS_IsException(JS_Call(context, check, JS_UNDEFINED, 1, &contract->module_ns));
}
