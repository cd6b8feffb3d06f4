// Lane structs are hundreds of bytes each, and clearing them on every call shows in a profile.
[module: SkipLocalsInit]
