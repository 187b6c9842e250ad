#ifndef PIDFLO_EXPORT_H
#define PIDFLO_EXPORT_H

/* Marks the public surface; a shared build hides every other symbol. */
#if defined(__GNUC__)
#define PIDFLO_API __attribute__((visibility("default")))
#else
#define PIDFLO_API
#endif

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
