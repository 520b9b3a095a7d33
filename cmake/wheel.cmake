# What a Python wheel carries beside its sources. A wheel can hold no symbolic links.
set_target_properties(gravwalk PROPERTIES VERSION 0)
set_target_properties(gravwalk_command PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
install(TARGETS gravwalk LIBRARY DESTINATION gravwalk/lib COMPONENT python NAMELINK_SKIP)
install(TARGETS gravwalk_command RUNTIME DESTINATION gravwalk/bin COMPONENT python)
