# Makes src/glass.h from glass.lcd before each build. PlatformIO runs this in the project's folder.
import subprocess

subprocess.run("lcd-layout generate glass.lcd --language arduino --output src/glass.h".split(), check=True)
