#ifndef PIDFLO_EXPORT_H
#define PIDFLO_EXPORT_H

/* Marks the public surface; a shared build hides every other symbol. A host that compiles pidflo into a library of its
 * own defines PIDFLO_HIDDEN, so that this one's surface does not become part of that. */
#if defined(_WIN32) && defined(PIDFLO_BUILDING_DLL)
#define PIDFLO_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32) && !defined(PIDFLO_HIDDEN)
#define PIDFLO_API __attribute__((visibility("default")))
#else
#define PIDFLO_API /* A DLL's users need no dllimport, since only functions are exported. */
#endif

/* Marks what is exported because pidflo's own tools need it. It keeps working, but a stack has no use for it. */
#define PIDFLO_TOOLS_API PIDFLO_API

/* Has Clang warn when a result outlives the argument that it points into. */
#if defined(__cplusplus) && defined(__has_cpp_attribute)
#if __has_cpp_attribute(clang::lifetimebound)
#define PIDFLO_BORROWS [[clang::lifetimebound]]
#endif
#endif
#ifndef PIDFLO_BORROWS
#define PIDFLO_BORROWS
#endif

#endif
