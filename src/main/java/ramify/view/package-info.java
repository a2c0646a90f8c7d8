/** A frame as the method sees it, and the projection that its inner loops use. Internal. */
package ramify.view;
