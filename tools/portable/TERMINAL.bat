@echo off
if not exist "%~dp0python\python.exe" goto unopened
title tnareport
set "PATH=%~dp0;%PATH%"
call :workfolder
"%~dp0python\python.exe" -I -m tnareport --help
cmd /k
exit /b
